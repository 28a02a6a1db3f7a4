<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { readNames } from '../../../shared/scenario/names.ts';
  import { listAt } from '../../../shared/scenario/path.ts';
  import { describeStandard } from '../../../shared/standards/wording.ts';
  import { loadsIn, readRule, startingAllowableLoad } from '../../../shared/studies/allowable-load.ts';
  import { idsIn } from '../../../shared/studies/water-body.ts';
  import IconButton from '../../controls/IconButton.svelte';
  import TextInput from '../../controls/TextInput.svelte';
  import { editor } from '../../state/editor.svelte.ts';
  import { studies } from '../studies.svelte.ts';
  import ChoiceSetting from '../ChoiceSetting.svelte';
  import SettingGroup from '../SettingGroup.svelte';
  import WaterBodyOnly from '../WaterBodyOnly.svelte';

  const PATH = ['studies', 'allowableLoad'];
  const SHARINGS = [
    { value: 'proportional', label: 'The same percentage' },
    { value: 'equal', label: 'The same limit' },
  ];
  const PLACES = [
    { value: 'everywhere', label: 'In all the water' },
    { value: 'stations', label: 'At the stations only' },
  ];

  const settings = $derived(startingAllowableLoad(editor.document));
  const offered = $derived({ inflows: idsIn(editor.document.inflows), loads: idsIn(loadsIn(editor.document)) });
  const chosen = $derived({ inflows: listAt(settings, ['inflows']), loads: listAt(settings, ['loads']) });
  const rules = $derived(listAt(settings, ['standards']));
  const scenario = $derived(editor.validation.ok ? editor.validation.value : undefined);

  /** Ids that the scenario has lost are dropped. */
  function toggle(list: 'inflows' | 'loads', id: string): void {
    const kept = (key: typeof list): string[] =>
      offered[key].filter((each) => chosen[key].includes(each) !== (key === list && each === id));
    editor.set(PATH, { ...studies.settings, inflows: kept('inflows'), loads: kept('loads') }, 'Discharges');
  }

  function ruleFault(text: string): string | undefined {
    let fault: string | undefined;
    if (text.trim() !== '') readRule(text, readNames(editor.document), (message) => (fault = message));
    return fault;
  }

  function setRule(index: number, text = ''): void {
    editor.set([...PATH, 'standards', index], text.trim() || undefined, 'Standards');
  }
</script>

<WaterBodyOnly>
  <SettingGroup title="Discharge">
    <ChoiceSetting
      path={[...PATH, 'constituent']}
      label="Constituent"
      value={settings.constituent}
      options={idsIn(editor.document.constituents)}
    />
    {#each ['inflows', 'loads'] as const as list (list)}
      {#each offered[list] as id, index (index)}
        <label class="row">
          <input type="checkbox" checked={chosen[list].includes(id)} onchange={() => toggle(list, id)} />
          <span class="truncate">{id}</span>
        </label>
      {/each}
    {/each}
    <p class="note">
      {offered.inflows.length + offered.loads.length > 0
        ? 'Tick the discharge, or several to share the load among them.'
        : 'Add an inflow or a load to the scenario first.'}
    </p>
    {#if chosen.inflows.length + chosen.loads.length > 1 || settings.sharing !== undefined}
      <ChoiceSetting
        path={[...PATH, 'sharing']}
        label="Each gets"
        value={settings.sharing ?? 'proportional'}
        options={SHARINGS}
      />
    {/if}
  </SettingGroup>

  <SettingGroup title="Standards">
    {#if rules.length === 0 && scenario}
      {#each scenario.standards as standard (standard.id)}
        {@const { unit } = scenario.constituents.find(({ id }) => id === standard.constituent)!}
        <p>{standard.id}<span class="muted">: {describeStandard(standard, unit.label)}</span></p>
      {/each}
    {/if}
    {#each [...rules, ''] as rule, index (index)}
      <div class="rule">
        <TextInput
          label={index < rules.length ? `Standard ${index + 1}` : 'New standard'}
          value={String(rule)}
          placeholder="Add one, such as oxygen >= 5"
          check={ruleFault}
          oncommit={(text) => setRule(index, text)}
        />
        {#if index < rules.length}<IconButton
            icon={X}
            label="Remove standard {index + 1}"
            onclick={() => setRule(index)}
          />{/if}
      </div>
    {/each}
    {#if scenario?.standards.length}<p class="note">Any that you write here take the place of the scenario's.</p>{/if}
    <ChoiceSetting
      path={[...PATH, 'judgeAt']}
      label="They apply"
      help="To allow a mixing zone, put stations on its edge."
      value={settings.judgeAt ?? 'everywhere'}
      options={PLACES}
    />
  </SettingGroup>
</WaterBodyOnly>

<style>
  .rule {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
  }
</style>
