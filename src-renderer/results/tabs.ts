import type { Component } from 'svelte';
import ScoresTab from '../import/ScoresTab.svelte';
import StandardsTab from '../report/StandardsTab.svelte';
import type { ShownRun } from '../state/results.svelte.ts';
import BudgetTab from './BudgetTab.svelte';
import DetailsTab from './DetailsTab.svelte';
import HeatMapTab from './HeatMapTab.svelte';
import ProfileTab from './ProfileTab.svelte';
import SeriesTab from './SeriesTab.svelte';
import StationsTab from './StationsTab.svelte';

export interface ResultTab {
  id: string;
  label: string;
  view: Component<{ run: ShownRun }>;
  /** Whether a run has anything for it to show. */
  suits?: (run: ShownRun) => boolean;
}

export const RESULT_TABS: ResultTab[] = [
  { id: 'series', label: 'Time series', view: SeriesTab },
  { id: 'profile', label: 'Profile', view: ProfileTab },
  { id: 'heat', label: 'Heat map', view: HeatMapTab },
  { id: 'stations', label: 'Stations', view: StationsTab },
  { id: 'standards', label: 'Standards', view: StandardsTab },
  { id: 'fit', label: 'Fit', view: ScoresTab, suits: ({ layout }) => layout.stations.length > 0 },
  { id: 'budget', label: 'Mass budget', view: BudgetTab },
  { id: 'details', label: 'Details', view: DetailsTab },
];
