<script lang="ts">
  import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
  import type { UncertaintyResult } from '../../../shared/studies/uncertainty.ts';

  const { result, document }: { result: UncertaintyResult; document: ScenarioDocument } = $props();
</script>

<p>{document.name} {result.warnings}</p>
