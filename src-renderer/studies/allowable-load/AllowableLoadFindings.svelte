<script lang="ts">
  import { requireScenario, type ScenarioDocument } from '../../../shared/scenario/validate.ts';
  import { allowableLoadAnswer } from '../../../shared/studies/allowable-load-answer.ts';
  import type { AllowableLoadResult } from '../../../shared/studies/allowable-load.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import AnswerView from '../AnswerView.svelte';

  const { result, document }: { result: AllowableLoadResult; document: ScenarioDocument } = $props();
  const { time } = $derived(requireScenario(document));
</script>

<AnswerView answer={allowableLoadAnswer(result, { time, units: editor.units })} />
