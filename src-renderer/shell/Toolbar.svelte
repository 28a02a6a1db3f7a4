<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import Layers from '@lucide/svelte/icons/layers';
  import Play from '@lucide/svelte/icons/play';
  import Redo from '@lucide/svelte/icons/redo-2';
  import Save from '@lucide/svelte/icons/save';
  import Square from '@lucide/svelte/icons/square';
  import Undo from '@lucide/svelte/icons/undo-2';
  import IconButton from '../controls/IconButton.svelte';
  import Menu, { type MenuItem } from '../controls/Menu.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import logo from '../logo.svg';
  import { menuItem, perform, shortcutOf } from '../state/commands.ts';
  import { editor, scenarioName } from '../state/editor.svelte.ts';
  import { openPath } from '../state/files.ts';
  import { host } from '../state/host.ts';
  import { project } from '../state/project.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { view } from '../state/view.svelte.ts';
  import ThemeButton from './ThemeButton.svelte';

  const RECENT_SHOWN = 5;
  const VIEWS = [
    { value: 'drawing', label: 'Drawing' },
    { value: 'tables', label: 'Tables' },
    { value: 'live', label: 'Live' },
    { value: 'studies', label: 'Studies' },
  ] as const;

  const fileItems: MenuItem[] = $derived([
    menuItem('new'),
    menuItem('open'),
    ...(project.app?.recent ?? []).slice(0, RECENT_SHOWN).map(({ name, path }, index) => ({
      label: name,
      hint: 'Recent',
      separated: index === 0,
      run: () => openPath(path),
    })),
    menuItem('save', true),
    menuItem('save-as'),
    menuItem('import-model', true),
    menuItem('import-currents'),
    menuItem('import-series'),
    menuItem('export-scenario', true),
    menuItem('export-results'),
    menuItem('report'),
    menuItem('close', true),
  ]);

  const scenarioItems: MenuItem[] = $derived([
    ...editor.scenarios.map(({ id, document }) => ({
      label: scenarioName(document),
      hint: id === editor.scenarioId ? '✓' : undefined,
      run: () => editor.switchScenario(id),
    })),
    { label: 'Duplicate scenario', separated: true, run: () => editor.addScenario(editor.document) },
    { label: 'Rename scenario', run: () => editor.reveal(['name']) },
    { label: 'Delete scenario', disabled: editor.scenarios.length < 2, run: () => editor.deleteScenario() },
  ]);

  const named = (verb: string, change?: string): string => (change ? `${verb}: ${change}` : verb);
</script>

<header class="row">
  <img src={logo} alt="" width="22" height="22" />
  {#if host.host === 'browser'}<Menu label="File" items={fileItems} />{/if}
  <IconButton icon={Save} label="Save" onclick={() => perform('save')} />
  <IconButton
    icon={Undo}
    label={named('Undo', editor.undoLabel)}
    disabled={!editor.undoLabel}
    onclick={() => perform('undo')}
  />
  <IconButton
    icon={Redo}
    label={named('Redo', editor.redoLabel)}
    disabled={!editor.redoLabel}
    onclick={() => perform('redo')}
  />
  <div class="views">
    <Segmented label="View" options={VIEWS} value={view.mode} onchange={(to) => (view.mode = to)} />
  </div>
  <div class="title row">
    <h1 class="truncate">{project.status?.name}</h1>
    {#if project.status?.dirty}<span class="badge">Unsaved</span>{/if}
  </div>
  <Menu label="Scenario: {scenarioName(editor.document)}" class="button" items={scenarioItems}>
    <Layers size={14} /><span class="scenario truncate">{scenarioName(editor.document)}</span><ChevronDown size={14} />
  </Menu>
  <button
    class="button run"
    class:primary={!results.running && view.mode !== 'studies'}
    title={shortcutOf(results.running ? 'cancel-run' : 'run')}
    onclick={() => perform(results.running ? 'cancel-run' : 'run')}
  >
    {#if results.running}<Square size={12} fill="currentColor" />Cancel{:else}<Play
        size={13}
        fill="currentColor"
      />Run{/if}
  </button>
  <button class="button" title={shortcutOf('report')} onclick={() => perform('report')}>Report</button>
  <IconButton icon={FlaskConical} label="Method Lab" onclick={() => perform('method-lab')} />
  <ThemeButton />
</header>

<style>
  header {
    flex: none;
    gap: 4px;
    height: 44px;
    padding: 0 10px 0 12px;
    border-bottom: 1px solid var(--border);
  }
  img {
    margin-right: 4px;
  }
  .views {
    margin-left: 54px;
  }
  .views :global(button) {
    padding: 3px 12px;
    font-size: 12.5px;
  }
  .title {
    flex: 1;
    justify-content: center;
    padding: 0 12px;
  }
  h1 {
    font-size: 13px;
    font-weight: 600;
  }
  .scenario {
    max-width: 220px;
  }
  .run {
    width: 86px;
    margin: 0 4px;
  }
  /* Leaves room for the project's name. */
  @media (width < 1280px) {
    .views {
      margin-left: 8px;
    }
    .scenario {
      max-width: 120px;
    }
  }
</style>
