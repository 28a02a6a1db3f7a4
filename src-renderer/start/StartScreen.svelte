<script lang="ts">
  import FlaskConical from '@lucide/svelte/icons/flask-conical';
  import FileUp from '@lucide/svelte/icons/file-up';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Radar from '@lucide/svelte/icons/radar';
  import Spline from '@lucide/svelte/icons/spline';
  import Waves from '@lucide/svelte/icons/waves';
  import { newScenario } from '../document/templates.ts';
  import logo from '../logo.svg';
  import ThemeButton from '../shell/ThemeButton.svelte';
  import { perform, shortcutOf } from '../state/commands.ts';
  import * as files from '../state/files.ts';
  import { preferences } from '../state/preferences.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import { formatDate } from '../../shared/units/format.ts';
  import Gallery from './Gallery.svelte';

  const MODELS = [
    { model: 'river', icon: Spline, title: 'New river', text: 'Reaches, tributaries and spills' },
    { model: 'basin', icon: Waves, title: 'New lake', text: 'Depths, wind and currents in plan' },
    { model: 'radial', icon: Radar, title: 'New radial model', text: 'Squeeze flow, or flow at a well' },
  ] as const;
</script>

<main>
  <div class="side">
    <div class="brand row">
      <img src={logo} alt="" width="34" height="34" />
      <div class="spacer">
        <h1>Thalweg</h1>
        <p class="note">Water-quality modelling</p>
      </div>
      <ThemeButton />
    </div>
    <ul>
      {#each MODELS as { model, icon: Icon, title, text } (model)}
        <li>
          <button class="action row" onclick={() => files.create(newScenario(model, preferences.units))}>
            <span class="tile"><Icon size={18} /></span>
            <span><strong>{title}</strong><span class="note">{text}</span></span>
          </button>
        </li>
      {/each}
      <li>
        <button class="action row" onclick={() => perform('import-model')}>
          <span class="tile"><FileUp size={18} /></span>
          <span><strong>Import a model…</strong><span class="note">A network, a lake or OTIS files</span></span>
        </button>
      </li>
      <li>
        <button class="action row" onclick={files.open}>
          <span class="tile"><FolderOpen size={18} /></span>
          <span><strong>Open…</strong><span class="note">{shortcutOf('open')}, or drop a file here</span></span>
        </button>
      </li>
      <li>
        <button class="action row" onclick={() => perform('method-lab')}>
          <span class="tile"><FlaskConical size={18} /></span>
          <span><strong>Method Lab</strong><span class="note">Compare the published schemes</span></span>
        </button>
      </li>
    </ul>
    <section aria-labelledby="recent">
      <h2 id="recent" class="caption">Recent</h2>
      <ul>
        {#each project.app?.recent ?? [] as { path, name, openedAt } (path)}
          <li>
            <button class="action" title={path} onclick={() => files.openPath(path)}>
              <strong class="truncate">{name}</strong><span class="note">{formatDate(openedAt)}</span>
            </button>
          </li>
        {:else}
          <li class="none muted">Projects that you save appear here.</li>
        {/each}
      </ul>
    </section>
    <p class="version note">Version {project.app?.version}</p>
  </div>
  <div class="content">
    {#each project.app?.recoveries ?? [] as { id, name, editedAt } (id)}
      <div class="recovery row">
        <p class="spacer"><b>{name}</b> has work from {formatDate(editedAt)} that was not saved.</p>
        <button class="button" onclick={() => files.discardRecovery(id, name)}>Discard</button>
        <button class="button primary" onclick={() => files.recover(id)}>Recover</button>
      </div>
    {/each}
    <Gallery />
  </div>
</main>

<style>
  main {
    display: grid;
    grid-template-columns: 312px minmax(0, 1fr);
    height: 100%;
  }
  .side {
    display: flex;
    flex-direction: column;
    gap: 22px;
    padding: 28px 16px 14px;
    border-right: 1px solid var(--border);
    background: var(--surface-sunken);
    overflow-y: auto;
  }
  .brand {
    gap: 12px;
    padding-left: 9px;
  }
  h1 {
    font-size: 19px;
    font-weight: 650;
    letter-spacing: -0.02em;
    line-height: 1.15;
  }
  h2,
  .none,
  .version {
    padding: 4px 8px;
  }
  .version {
    margin-top: auto;
  }
  .action {
    gap: 12px;
    width: 100%;
    padding: 7px 8px;
    border-radius: 8px;
  }
  .action:hover {
    background: var(--surface-hover);
  }
  strong {
    display: block;
    font-weight: 600;
  }
  .tile {
    display: grid;
    place-content: center;
    width: 36px;
    height: 36px;
    border-radius: 8px;
    background: var(--accent-soft);
    color: var(--accent);
  }
  .content {
    padding: 28px 36px;
    overflow-y: auto;
  }
  .recovery {
    margin-bottom: 16px;
    padding: 10px 10px 10px 14px;
    border-radius: 8px;
    background: var(--warning-soft);
  }
</style>
