<script lang="ts">
  import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
  import type { SpillResponseResult } from '../../../shared/studies/spill-response.ts';

  const { result, document }: { result: SpillResponseResult; document: ScenarioDocument } = $props();
</script>

<p>{document.name} {result.warnings}</p>
