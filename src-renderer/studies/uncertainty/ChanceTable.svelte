<!-- The chance of breaking each standard, with its interval as a bar on a scale from 0 to 100%. -->
<script lang="ts">
  import { describeStandard, NOT_ASSESSED_REASON } from '../../../shared/standards/wording.ts';
  import { placesOf } from '../../../shared/studies/uncertainty-tables.ts';
  import { describeCount, describeInterval, percent } from '../../../shared/studies/uncertainty-wording.ts';
  import type { StandardChance } from '../../../shared/studies/uncertainty.ts';

  const { standards }: { standards: StandardChance[] } = $props();
  const MOST_PLACES = 13;
</script>

<table class="data-table" aria-label="Chance of breaking each standard">
  <thead>
    <tr>
      <th class="text">Place</th><th>Chance</th><th class="scale">
        <span><span>0</span><span>50%</span><span>100%</span></span>
      </th><th>95% interval</th><th>Members</th>
    </tr>
  </thead>
  {#each standards as standard (standard.id)}
    {@const all = placesOf(standard)}
    {@const places = all.length > MOST_PLACES ? all.toSorted((a, b) => b.chance - a.chance).slice(0, MOST_PLACES) : all}
    <tbody>
      <tr>
        <th class="text standard" colspan="5" scope="rowgroup">
          {standard.id}
          <span class="muted">
            {describeStandard(standard, standard.unit)}.
            {#if !standard.water}Not assessed. {NOT_ASSESSED_REASON}{/if}
            {#if places.length < all.length}The likeliest places; the export has all.{/if}
          </span>
        </th>
      </tr>
      {#each places as each, index (index)}
        {@const [low, high] = each.interval}
        <tr>
          <th class="text place" scope="row">{each.place}</th>
          <td class="chance">{percent(each.chance)}</td>
          <td class="scale">
            <div class="track" class:never={each.broken === 0} class:unsure={each.unknown > 0}>
              <span class="range" style:left="{100 * low}%" style:width="{100 * (high - low)}%"></span>
              <span class="dot" style:left="{100 * each.chance}%"></span>
            </div>
          </td>
          <td>{describeInterval(each)}</td>
          <td class="muted">{describeCount(each)}</td>
        </tr>
      {/each}
    </tbody>
  {/each}
</table>

<style>
  .data-table .standard {
    padding-top: 10px;
    font-weight: 600;
    white-space: normal;
  }
  .standard .muted {
    margin-left: 6px;
    font-weight: 400;
  }
  .data-table .place {
    padding-left: 24px;
    font-weight: 400;
    white-space: normal;
    overflow-wrap: anywhere;
  }
  .chance {
    font-weight: 600;
  }
  .scale {
    width: 34%;
  }
  .scale > span {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    justify-items: center;
  }
  .scale > span > :first-child {
    justify-self: start;
  }
  .scale > span > :last-child {
    justify-self: end;
  }
  .track {
    --ink: var(--danger);
    position: relative;
    height: 8px;
    border-radius: 4px;
    background: var(--surface-hover);
  }
  .never {
    --ink: var(--success);
  }
  .never.unsure {
    --ink: var(--warning);
  }
  .track span {
    position: absolute;
    height: 100%;
    border-radius: 4px;
    background: var(--ink);
  }
  .range {
    opacity: 0.35;
  }
  .dot {
    width: 8px;
    translate: -50%;
  }
</style>
