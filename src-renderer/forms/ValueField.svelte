<!-- A value with a unit: a constant, a series, a formula, an estimator or gridded values. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import { parseFormula } from '../../shared/formula/parse.ts';
  import { DISPERSION_ESTIMATORS } from '../../shared/river/dispersion-estimators.ts';
  import { getIn, listAt, objectAt } from '../../shared/scenario/path.ts';
  import { humanise } from '../../shared/scenario/schema-nodes.ts';
  import { DIMENSIONS } from '../../shared/units/dimensions.ts';
  import { plainSpelling } from '../../shared/units/parse-unit.ts';
  import { conversionTo } from '../../shared/units/quantity.ts';
  import { listOf } from '../../shared/wording.ts';
  import Menu from '../controls/Menu.svelte';
  import Select from '../controls/Select.svelte';
  import TextInput from '../controls/TextInput.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import SeriesInput from '../tables/SeriesInput.svelte';
  import { showQuantity, valueOf } from '../units/entry.ts';
  import { formatRange, unitLabel } from '../../shared/units/format.ts';
  import Estimators from '../views/river/Estimators.svelte';
  import { dimensionAt, firstFault, type FieldProps } from './field-props.ts';
  import FieldRow from './FieldRow.svelte';
  import QuantityInput from './QuantityInput.svelte';
  import { formOf, FORMS_BY_KIND, inForm } from './value-forms.ts';

  const { node, path, label, required }: FieldProps = $props();
  const ESTIMATORS = Object.entries(DISPERSION_ESTIMATORS).map(([value, { citation }]) => ({ value, label: citation }));

  const value = $derived(getIn(editor.document, path));
  const parts = $derived(objectAt(editor.document, path));
  const form = $derived(formOf(value));
  const forms = $derived(FORMS_BY_KIND.get(node['x-kind']) ?? []);
  const dimension = $derived(dimensionAt(editor.document, node, path));
  const variables = $derived(node['x-variables'] ?? ['t']);

  const typical = $derived(node['x-typical']);
  const range = $derived(typical && formatRange(typical, dimension, showQuantity(value, dimension, editor.units).unit));
  const unusual = $derived.by(() => {
    const number = valueOf(value, dimension);
    return typical && number !== 0 && (number < typical[0] * (1 - 1e-9) || number > typical[1] * (1 + 1e-9));
  });
  const formulaHelp = $derived(
    `A formula of ${listOf(
      variables.map((name) => `${name} (${name === 't' ? 's' : 'm'})`),
      'and',
    )}.`,
  );
  const help = $derived(
    [node.description, range && `Typically ${range}.`, form === 'formula' && formulaHelp].filter(Boolean).join(' '),
  );

  const set = (written: unknown, ...keys: string[]): void => editor.set([...path, ...keys], written, label);
</script>

{#snippet chooser()}
  <Menu
    label="How {label} is given"
    class="icon-button"
    items={forms.map((to) => ({
      label: humanise(to),
      disabled: to === form,
      run: () => set(inForm(value, to, dimension, editor.units)),
    }))}
  >
    <ChevronDown size={14} />
  </Menu>
{/snippet}

<FieldRow
  {path}
  {label}
  {help}
  doubt={unusual ? `Outside the typical ${range}.` : undefined}
  wide={form !== 'constant'}
  action={forms.length > 1 ? chooser : undefined}
>
  {#snippet children(input)}
    {#if form === 'constant'}
      <QuantityInput
        {...input}
        {value}
        {dimension}
        {required}
        fallback={node.default ?? node['x-default']}
        onchange={(written) => set(written)}
      />
    {:else if form === 'formula'}
      <TextInput
        {...input}
        code
        multiline
        value={String(parts.formula)}
        check={(text) => firstFault(parseFormula(text, variables))}
        oncommit={(text) => set(text, 'formula')}
      />
      {#if dimension.base !== '1'}
        <div class="unit row">
          <span class="note">Gives a value in</span>
          <TextInput
            label="Unit of the {label} formula"
            value={unitLabel(String(parts.unit ?? dimension.base))}
            check={(unit) => firstFault(conversionTo(dimension, unit))}
            oncommit={(unit) => set(plainSpelling(unit), 'unit')}
          />
        </div>
      {/if}
    {:else if form === 'series'}
      <SeriesInput {path} {label} {dimension} />
    {:else if form === 'estimator'}
      <div class="estimator">
        <Select {...input} options={ESTIMATORS} value={parts.estimator} onchange={(to) => set(to, 'estimator')} />
        <span aria-hidden="true">×</span>
        <QuantityInput
          label="{label} factor"
          value={parts.factor}
          fallback={1}
          dimension={DIMENSIONS.number}
          onchange={(to) => set(to, 'factor')}
        />
      </div>
    {:else}
      <p class="muted">Gridded values, {listAt(parts, ['values', 0]).length} × {listAt(parts, ['values']).length}</p>
    {/if}
  {/snippet}
</FieldRow>
{#if node['x-kind'] === 'river-dispersion'}<Estimators {path} />{/if}

<style>
  .unit {
    --control-height: 24px;
    width: 200px;
    align-items: baseline;
  }
  .estimator {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto 64px;
    align-items: baseline;
    gap: 6px;
  }
</style>
