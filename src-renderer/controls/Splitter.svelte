<!-- The draggable edge of a panel. `side` is where that panel lies. -->
<script lang="ts">
  interface Props {
    label: string;
    side: 'left' | 'right' | 'below';
    size: number;
    min: number;
    max: number;
  }
  let { label, side, size = $bindable(), min, max }: Props = $props();
  const KEY_STEP = 16;

  const sign = $derived(side === 'left' ? 1 : -1);
  const position = (event: PointerEvent): number => sign * (side === 'below' ? event.clientY : event.clientX);
  const resize = (to: number): void => void (size = Math.round(Math.max(min, Math.min(max, to))));
  let grip = 0;

  function onkeydown({ key }: KeyboardEvent): void {
    const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[key];
    if (step) resize(size + sign * step * KEY_STEP);
  }
</script>

<!-- A focusable separator is a widget in ARIA, which these two rules do not know. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  class={side}
  role="separator"
  tabindex="0"
  aria-label={label}
  aria-orientation={side === 'below' ? 'horizontal' : 'vertical'}
  aria-valuenow={size}
  aria-valuemin={min}
  aria-valuemax={max}
  {onkeydown}
  onpointerdown={(event) => {
    event.preventDefault();
    event.currentTarget.setPointerCapture(event.pointerId);
    grip = size - position(event);
  }}
  onpointermove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && resize(grip + position(event))}
></div>

<style>
  div {
    position: relative;
    z-index: 2;
    flex: 0 0 1px;
    outline: 0;
    background: var(--border);
    cursor: col-resize;
    touch-action: none;
  }
  div::after {
    position: absolute;
    inset: 0 -3px;
    content: '';
  }
  .below {
    cursor: row-resize;
  }
  .below::after {
    inset: -3px 0;
  }
  div:hover,
  div:focus-visible {
    background: var(--accent);
    box-shadow: 0 0 0 1px var(--accent);
  }
</style>
