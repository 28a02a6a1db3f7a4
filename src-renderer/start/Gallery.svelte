<script lang="ts">
  import { humanise } from '../../shared/scenario/schema-nodes.ts';
  import { create } from '../state/files.ts';
  import { query } from '../state/query.svelte.ts';
  import Thumbnail from '../views/Thumbnail.svelte';

  const examples = query('examples:list', () => ({}));
</script>

<section aria-labelledby="examples">
  <h2 id="examples">Examples</h2>
  <p class="muted">Each opens as a copy that is ready to run.</p>
  <ul>
    {#each examples.answer?.reply ?? [] as { id, name, description, model, document } (id)}
      <li>
        <button aria-label={name} aria-describedby="about-{id}" onclick={() => create(document)}>
          <Thumbnail {document} />
          <span class="badge">{model === 'basin' ? 'Lake' : humanise(model)}</span>
          <strong>{name}</strong>
          <span id="about-{id}" class="about muted" title={description}>{description}</span>
        </button>
      </li>
    {/each}
  </ul>
</section>

<style>
  h2 {
    font-size: 19px;
    font-weight: 650;
    letter-spacing: -0.02em;
  }
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(250px, 1fr));
    gap: 18px;
    margin-top: 18px;
  }
  button {
    position: relative;
    display: flex;
    flex-direction: column;
    width: 100%;
    height: 100%;
    border: 1px solid var(--border);
    border-radius: 10px;
    overflow: hidden;
    transition: box-shadow 0.12s;
  }
  button:hover {
    border-color: var(--accent);
    box-shadow: var(--shadow);
  }
  .badge {
    position: absolute;
    top: 10px;
    left: 10px;
  }
  strong {
    margin: 12px 14px 3px;
    font-size: 14px;
    font-weight: 600;
  }
  .about {
    display: -webkit-box;
    margin: 0 14px 14px;
    overflow: hidden;
    font-size: 12px;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
    line-clamp: 3;
  }
</style>
