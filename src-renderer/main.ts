import '@fontsource-variable/inter/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import { mount } from 'svelte';
import App from './App.svelte';
import { project } from './state/project.svelte.ts';

await project.refresh();
mount(App, { target: document.body });
