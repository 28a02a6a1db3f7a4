<script lang="ts">
  import { formatIn, lengthUnit, type UnitSystem } from '../../shared/units/format.ts';

  const { pixelsPerMetre, units }: { pixelsPerMetre: number; units: UnitSystem } = $props();
  const LONGEST = 110;

  const unit = $derived(lengthUnit(LONGEST / pixelsPerMetre, units));
  const length = $derived.by(() => {
    const most = LONGEST / pixelsPerMetre / unit.size;
    const decade = 10 ** Math.floor(Math.log10(most));
    return ([5, 2].find((step) => step * decade <= most) ?? 1) * decade * unit.size;
  });
</script>

<div class="note" style:width="{length * pixelsPerMetre}px">{formatIn(length, unit)}</div>

<style>
  div {
    position: absolute;
    bottom: 12px;
    left: 12px;
    border-bottom: 2px solid currentColor;
    text-align: center;
    white-space: nowrap;
  }
</style>
