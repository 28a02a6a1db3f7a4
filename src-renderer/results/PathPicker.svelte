<!-- Chooses the path of the profile and the heat map: one on offer, two named places, or one drawn on the map. -->
<script lang="ts">
  import Select from '../controls/Select.svelte';
  import { resultsView } from '../state/results-view.svelte.ts';
  import { results, type ShownRun } from '../state/results.svelte.ts';
  import { pathIn } from './chosen-path.ts';
  import { namedPlaces, type NamedPlace } from './places.ts';
  import { profileStarts } from './profiles.ts';

  const { run }: { run: ShownRun } = $props();
  const BETWEEN = Symbol();
  const DRAWN = Symbol();

  const path = $derived(pathIn(run, resultsView.path));
  const ends = $derived(typeof path === 'object' ? path.ends : undefined);
  /** The places of each water body that has two or more. */
  const bodies = $derived(
    run.layout.geometries
      .map((geometry) =>
        results.scenario && geometry.kind !== 'radial' ? namedPlaces(results.scenario, geometry) : [],
      )
      .filter((places) => places.length > 1),
  );
  const places = $derived(bodies.flat());
  const kind = $derived(typeof path === 'string' ? path : ends ? BETWEEN : DRAWN);
  const options = $derived<{ value: string | symbol; label: string }[]>([
    ...profileStarts(run.layout.geometries, run.summary).map(({ name }) => ({ value: name, label: name })),
    ...(bodies.length > 0 ? [{ value: BETWEEN, label: 'between two places' }] : []),
    ...(kind === DRAWN ? [{ value: DRAWN, label: 'drawn on the map' }] : []),
  ]);

  const labelOf = ({ name, place: { part } }: NamedPlace): string => (part === undefined ? name : `${part}: ${name}`);
  const chosen = $derived(ends?.map((end) => places.find((place) => labelOf(place) === end)) ?? []);
  const neighbours = (from?: NamedPlace): NamedPlace[] => bodies.find((body) => from && body.includes(from)) ?? [];

  /** Both ends lie in one water body. */
  function join(from: NamedPlace, wanted?: NamedPlace): void {
    const others = neighbours(from).filter((place) => place !== from);
    const to =
      wanted && others.includes(wanted)
        ? wanted
        : (others.findLast(({ name }) => name.endsWith('(station)')) ?? others[0]);
    resultsView.path = { places: [from.place, to.place], ends: [labelOf(from), labelOf(to)] };
  }

  const choices = (among: NamedPlace[]): { value: NamedPlace | undefined; label: string }[] =>
    among.map((value) => ({ value, label: labelOf(value) }));
</script>

{#if options.length > 1}
  <Select
    label="Path"
    {options}
    value={kind}
    onchange={(to) => (typeof to === 'string' ? (resultsView.path = to) : to === BETWEEN && join(places[0]))}
  />
{/if}
{#if ends}
  {@const [from, to] = chosen}
  <Select label="Path from" options={choices(places)} value={from} onchange={(place) => join(place!, to)} />
  <Select
    label="Path to"
    options={choices(neighbours(from).filter((place) => place !== from))}
    value={to}
    onchange={(place) => join(from!, place)}
  />
{/if}
