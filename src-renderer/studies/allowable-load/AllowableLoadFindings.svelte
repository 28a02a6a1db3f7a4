<script lang="ts">
  import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
  import type { AllowableLoadResult } from '../../../shared/studies/allowable-load.ts';

  const { result, document }: { result: AllowableLoadResult; document: ScenarioDocument } = $props();
</script>

<p>{document.name} {result.warnings}</p>
