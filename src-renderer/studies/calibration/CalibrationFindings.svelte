<script lang="ts">
  import CopyPlus from '@lucide/svelte/icons/copy-plus';
  import type { ScenarioDocument } from '../../../shared/scenario/validate.ts';
  import { calibrationAnswer } from '../../../shared/studies/calibration-wording.ts';
  import { withFit, type CalibrationResult } from '../../../shared/studies/calibration.ts';
  import { editor, scenarioName } from '../../state/editor.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import AnswerView from '../AnswerView.svelte';
  import FitCharts from './FitCharts.svelte';

  const { result, document }: { result: CalibrationResult; document: ScenarioDocument } = $props();

  function adopt(): void {
    editor.addScenario(withFit(document, result), 'Adopt the fit');
    notices.tell(`Made the scenario “${scenarioName(editor.document)}” with the fitted values.`);
  }
</script>

<AnswerView answer={calibrationAnswer(result, editor.units)}>
  {#snippet action()}
    <button class="button" onclick={adopt}><CopyPlus size={14} />Adopt as a new scenario</button>
  {/snippet}
  <FitCharts series={result.series} />
</AnswerView>
