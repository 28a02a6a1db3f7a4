<script lang="ts">
  import { requireScenario, type ScenarioDocument } from '../../../shared/scenario/validate.ts';
  import { spillResponseAnswer } from '../../../shared/studies/spill-response-answer.ts';
  import type { SpillResponseResult } from '../../../shared/studies/spill-response.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import AnswerView from '../AnswerView.svelte';

  const { result, document }: { result: SpillResponseResult; document: ScenarioDocument } = $props();
  const { time } = $derived(requireScenario(document));
</script>

<AnswerView answer={spillResponseAnswer(result, { time, units: editor.units })} />
