<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { toDigits } from '../../../shared/digits.ts';
  import { objectsIn } from '../../../shared/scenario/names.ts';
  import { getIn } from '../../../shared/scenario/path.ts';
  import { requireScenario, type ScenarioDocument } from '../../../shared/scenario/validate.ts';
  import { sourceTracingAnswer } from '../../../shared/studies/source-tracing-answer.ts';
  import type { SourceTracingResult } from '../../../shared/studies/source-tracing.ts';
  import { releasesOf } from '../../../shared/studies/spill-response.ts';
  import { idsIn } from '../../../shared/studies/water-body.ts';
  import { unusedName } from '../../document/elements.ts';
  import { stretch } from '../../results/map/river.ts';
  import { editor, scenarioName } from '../../state/editor.svelte.ts';
  import { notices } from '../../state/notices.svelte.ts';
  import { worldTransform } from '../../views/camera.ts';
  import { metres, type Scene } from '../../views/scene.ts';
  import AnswerView from '../AnswerView.svelte';
  import StudyMap from '../StudyMap.svelte';

  const { result, document }: { result: SourceTracingResult; document: ScenarioDocument } = $props();
  const { time } = $derived(requireScenario(document));
  const { best, range, constituent } = $derived(result);
  const stations = $derived(
    objectsIn(document.stations).filter(({ id }) => result.stations.some(({ station }) => station === id)),
  );
  const patches = $derived(
    (range.patches ?? []).map(({ x, y }) => `M${x[0]} ${y[0]}H${x[1]}V${y[1]}H${x[0]}Z`).join(''),
  );

  function stretches({ lines }: Scene): string {
    const drawn = (range.stretches ?? []).map(({ reach, at }) => {
      const { points, path } = lines.find(({ name }) => name === reach)!;
      const length = metres(getIn(document, [...path, 'length']));
      return `M${stretch(points, at[0] / length, at[1] / length).join(' ')}`;
    });
    return drawn.join('');
  }

  function adopt(): void {
    const replaced = releasesOf(document, constituent);
    const others = objectsIn(document.releases).filter((release) => !replaced.includes(release));
    const [mass, start, duration] = [best.mass, best.time, best.duration].map((value) => toDigits(value, 5));
    const release = {
      id: unusedName('Traced release', idsIn(others)),
      ...best.place,
      constituent,
      mass,
      time: start,
      duration,
    };
    const name = `${scenarioName(document)}, traced`;
    editor.addScenario(
      { ...document, name, releases: [...others, release], ...(document.steady === 'only' && { steady: 'start' }) },
      'Adopt the release',
    );
    notices.tell('Made a scenario with the traced release. Spill response will follow it to the intakes.');
  }
</script>

<AnswerView answer={sourceTracingAnswer(result, { time, units: editor.units })}>
  {#snippet action()}
    {#if best.time >= 0}<button class="button" onclick={adopt}>
        <Plus size={14} />New scenario with this release
      </button>{/if}
  {/snippet}
  <div class="map">
    <div class="row">
      <h3 class="spacer">Where it could have been</h3>
      <span class="key"></span><span class="note">Fits equally well</span>
    </div>
    <StudyMap
      label="Map of where the release could have been"
      document={{ ...document, stations }}
      release={{ id: 'reach' in best.place ? `Best fit: ${best.place.reach}` : 'Best fit', ...best.place }}
      height={340}
    >
      {#snippet over(scene, camera)}
        <svg class="layer" aria-hidden="true">
          <g transform={worldTransform(camera)}>
            <path class="stretches" d={stretches(scene)} /><path class="patches" d={patches} />
          </g>
        </svg>
      {/snippet}
    </StudyMap>
  </div>
</AnswerView>

<style>
  .map {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
  }
  .key {
    width: 22px;
    height: 7px;
    border-radius: 4px;
    background: var(--selection);
  }
  .stretches {
    fill: none;
    stroke: var(--selection);
    stroke-width: 7;
    stroke-linecap: round;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  .patches {
    fill: var(--selection);
    opacity: 0.85;
  }
</style>
