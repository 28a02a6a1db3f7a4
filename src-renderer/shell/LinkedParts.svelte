<!-- Carries a model on into another water body, which makes it a linked one. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { addDownstream } from '../document/linking.ts';
  import Section from '../forms/Section.svelte';
  import { editor } from '../state/editor.svelte.ts';
</script>

<Section
  path={['parts']}
  label="Linked water bodies"
  help="Rivers and lakes can feed one another in one run. A new one takes the water of the last free outlet."
>
  <div class="row">
    <button class="button" onclick={() => editor.apply(addDownstream(editor.document, 'basin'))}>
      <Plus size={14} />Link a lake
    </button>
    <button class="button" onclick={() => editor.apply(addDownstream(editor.document, 'river'))}>
      <Plus size={14} />Link a river
    </button>
  </div>
</Section>
