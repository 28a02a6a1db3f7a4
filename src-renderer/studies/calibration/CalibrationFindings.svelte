<script lang="ts">
  import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
  import type { CalibrationResult } from '../../../shared/studies/calibration.ts';

  const { result, document }: { result: CalibrationResult; document: ScenarioDocument } = $props();
</script>

<p>{document.name} {result.warnings}</p>
