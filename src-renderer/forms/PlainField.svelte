<!-- A value without a unit: a choice, a switch, a count or text. -->
<script lang="ts">
  import { getIn, listAt, samePath, setIn } from '../../shared/scenario/path.ts';
  import { humanise } from '../../shared/scenario/schema-nodes.ts';
  import { validateScenario } from '../../shared/scenario/validate.ts';
  import { COMMON_CONCENTRATION_UNITS } from '../../shared/units/concentration.ts';
  import { DIMENSIONS } from '../../shared/units/dimensions.ts';
  import Select from '../controls/Select.svelte';
  import TextInput from '../controls/TextInput.svelte';
  import { declared, nounsNamedAt } from '../document/elements.ts';
  import { renameElement } from '../document/operations.ts';
  import { locate } from '../document/problem-paths.ts';
  import { editor } from '../state/editor.svelte.ts';
  import type { FieldProps } from './field-props.ts';
  import FieldRow from './FieldRow.svelte';
  import QuantityInput from './QuantityInput.svelte';

  const { node, path, label, required }: FieldProps = $props();
  const SPELLED_OUT = new Map([
    ['si', 'SI'],
    ['us', 'US customary'],
  ]);

  const key = $derived(path.at(-1));
  const value = $derived(getIn(editor.document, path));
  const isName = $derived(key === 'id' && typeof path.at(-2) === 'number');
  const choices = $derived.by(() => {
    const noun = node['x-refers-to'];
    const options: { value: unknown; label: string }[] | undefined = noun
      ? declared(editor.document, noun, path).map((id) => ({ value: id, label: id }))
      : node.enum?.map((id) => ({ value: id, label: SPELLED_OUT.get(String(id)) ?? humanise(String(id)) }));
    return options && !required && node.default === undefined
      ? [{ value: undefined, label: 'None' }, ...options]
      : options;
  });
  const suggestions = $derived(
    key === 'unit'
      ? COMMON_CONCENTRATION_UNITS
      : (node.examples ?? nounsNamedAt(path).flatMap((noun) => declared(editor.document, noun, path))),
  );

  const set = (written: unknown): void => editor.set(path, written, label);

  function checkText(text: string): string | undefined {
    if (text.trim() === '') return required ? 'It cannot be blank.' : undefined;
    const isTaken =
      isName &&
      text.trim() !== value &&
      listAt(editor.document, path.slice(0, -2)).some((item) => getIn(item, ['id']) === text.trim());
    return isTaken ? 'That name is taken.' : undefined;
  }

  function faultWith(text: string): string | undefined {
    const trial = setIn(editor.document, path, text);
    const outcome = validateScenario(trial);
    return outcome.ok ? undefined : locate(outcome.problems, trial).find(({ at }) => samePath(at, path))?.message;
  }

  function setText(text: string): void {
    if (isName) editor.apply(renameElement(editor.document, path.slice(0, -1), text.trim()));
    else set(text.trim() || undefined);
  }
</script>

<FieldRow {path} {label} help={node.description} wide={key === 'description' || node['x-kind'] === 'formula'}>
  {#snippet children(input)}
    {#if choices}
      <Select {...input} options={choices} value={value ?? node.default} onchange={set} />
    {:else if node.type === 'boolean'}
      <input
        id={input.id}
        type="checkbox"
        checked={Boolean(value ?? node.default)}
        onchange={(event) => set(event.currentTarget.checked)}
      />
    {:else if node.type === 'number' || node.type === 'integer'}
      <QuantityInput
        {...input}
        {value}
        {required}
        fallback={node.default}
        dimension={DIMENSIONS.number}
        onchange={set}
      />
    {:else}
      <TextInput
        {...input}
        {suggestions}
        value={String(value ?? '')}
        placeholder={required ? undefined : String(node.default ?? 'not set')}
        multiline={key === 'description' || node['x-kind'] === 'formula'}
        code={node['x-kind'] === 'formula'}
        check={checkText}
        warn={node['x-kind'] === 'formula' ? faultWith : undefined}
        oncommit={setText}
      />
    {/if}
  {/snippet}
</FieldRow>

<style>
  input {
    justify-self: start;
    margin: 8px 0;
  }
</style>
