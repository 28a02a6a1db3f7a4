<script lang="ts">
  import Moon from '@lucide/svelte/icons/moon';
  import Sun from '@lucide/svelte/icons/sun';
  import Menu from '../controls/Menu.svelte';
  import { preferences } from '../state/preferences.svelte.ts';

  const THEMES = [
    ['light', 'Light'],
    ['dark', 'Dark'],
    ['system', 'As the system'],
  ] as const;
</script>

<Menu
  label="Theme"
  class="icon-button"
  items={THEMES.map(([theme, label]) => ({
    label,
    hint: theme === preferences.theme ? 'In use' : undefined,
    run: () => preferences.change({ theme }),
  }))}
>
  {#if preferences.dark}<Moon size={15} />{:else}<Sun size={15} />{/if}
</Menu>
