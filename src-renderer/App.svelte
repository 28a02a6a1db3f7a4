<script lang="ts">
  import { areModelFiles, openModelImport } from './import-model/open.ts';
  import { isTableFile, openSeriesImport } from './import/open.ts';
  import { lab } from './lab/lab.svelte.ts';
  import MethodLab from './lab/MethodLab.svelte';
  import Overlays from './shell/Overlays.svelte';
  import Workbench from './shell/Workbench.svelte';
  import StartScreen from './start/StartScreen.svelte';
  import { listenToHost, onShortcut } from './state/commands.ts';
  import { openDropped } from './state/files.ts';
  import { host } from './state/host.ts';
  import { preferences } from './state/preferences.svelte.ts';
  import { project } from './state/project.svelte.ts';

  let dragging = $state(false);

  $effect(listenToHost);
  // Before the other effects, because charts read the theme's colours.
  $effect.pre(() => void (document.documentElement.dataset.theme = preferences.dark ? 'dark' : 'light'));

  function ondragover(event: DragEvent): void {
    dragging = event.dataTransfer?.types.includes('Files') ?? false;
    if (dragging) event.preventDefault();
  }

  function ondrop(event: DragEvent): void {
    dragging = false;
    const files = [...(event.dataTransfer?.files ?? [])];
    const [file] = files;
    if (!file) return;
    event.preventDefault();
    if (areModelFiles(files, project.status !== null)) openModelImport('model', files);
    else if (project.status && isTableFile(file)) openSeriesImport(file);
    else void openDropped(file);
  }

  function onbeforeunload(event: BeforeUnloadEvent): void {
    if (host.host === 'browser' && project.status?.dirty) event.preventDefault();
  }
</script>

<svelte:head>
  <title>{project.status ? `${project.status.dirty ? '• ' : ''}${project.status.name} – Thalweg` : 'Thalweg'}</title>
</svelte:head>
<svelte:window
  onkeydown={onShortcut}
  {ondragover}
  {ondrop}
  {onbeforeunload}
  ondragleave={({ relatedTarget }) => (dragging &&= relatedTarget !== null)}
/>

{#if lab.isOpen}<MethodLab />{:else if project.status}{#key project.opened}<Workbench />{/key}{:else}<StartScreen
  />{/if}
<Overlays />
{#if dragging}<div class="drop">
    Drop a project or a scenario to open it, or a model's files{project.status ? ' or a table' : ''} to import them
  </div>{/if}

<style>
  .drop {
    position: fixed;
    z-index: 20;
    inset: 12px;
    display: grid;
    place-content: center;
    border: 2px dashed var(--accent);
    border-radius: 14px;
    background: color-mix(in srgb, var(--surface) 88%, transparent);
    font-size: 18px;
    pointer-events: none;
  }
</style>
