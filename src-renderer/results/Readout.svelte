<!-- What lies under the pointer, beside it and on the side that has room. -->
<script lang="ts">
  import type { Point, Size } from '../views/camera.ts';

  const { pixel, size, value, where }: { pixel: Point; size: Size; value: string; where: string } = $props();
  const shift = $derived(
    [pixel[0] > size.width / 2, pixel[1] > size.height / 2].map((far) => (far ? 'calc(-100% - 10px)' : '14px')),
  );
</script>

<div role="tooltip" style:left="{pixel[0]}px" style:top="{pixel[1]}px" style:translate={shift.join(' ')}>
  <strong>{value}</strong>
  <span class="muted">{where}</span>
</div>

<style>
  div {
    position: absolute;
    z-index: 2;
    display: grid;
    padding: 4px 8px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
    font-size: 11.5px;
    white-space: nowrap;
    pointer-events: none;
  }
  strong {
    font-weight: 600;
  }
</style>
