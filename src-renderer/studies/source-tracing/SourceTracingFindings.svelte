<script lang="ts">
  import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
  import type { SourceTracingResult } from '../../../shared/studies/source-tracing.ts';

  const { result, document }: { result: SourceTracingResult; document: ScenarioDocument } = $props();
</script>

<p>{document.name} {result.warnings}</p>
