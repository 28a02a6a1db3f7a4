<!-- An icon button that stays pressed. -->
<script lang="ts">
  import type { LucideIcon } from '@lucide/svelte';

  interface Props {
    /** Without one, `text` is shown. */
    icon?: LucideIcon;
    text?: string;
    label: string;
    pressed: boolean;
  }
  let { icon: Icon, text, label, pressed = $bindable() }: Props = $props();
</script>

<button
  class="icon-button"
  aria-label={label}
  title={label}
  aria-pressed={pressed}
  onclick={() => (pressed = !pressed)}
>
  {#if Icon}<Icon size={15} />{:else}{text}{/if}
</button>

<style>
  button {
    font-size: 11.5px;
  }
  button[aria-pressed='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
