import type { ColourChoice } from '../results/colour-range.ts';
import type { Place } from '../results/places.ts';

/** A path of the user's own. Its ends are named if they were chosen from a list. */
export interface Route {
  places: Place[];
  ends?: [from: string, to: string];
}

/** How the user has chosen to look at results. None of it is part of the scenario. */
class ResultsView {
  /** Clicked places, whose cells are plotted against time. */
  probes = $state.raw<Place[]>([]);
  /** The one station to plot. */
  station = $state<string>();
  /** Of the profile and the heat map: the name of a path on offer, or a route. */
  path = $state.raw<string | Route>();
  /** Whether a time axis shows dates where there is a start. */
  dates = $state(true);
  /** Left to the size of the grid until chosen. */
  contours = $state<boolean>();
  arrows = $state(true);
  palette = $state<ColourChoice['palette']>('Viridis');
  /** The rest of a colour choice, which suits only the variable and unit of this title. */
  #range = $state.raw<Omit<ColourChoice, 'palette'> & { title?: string }>({});

  colourChoice(title: string): ColourChoice {
    return { ...(this.#range.title === title && this.#range), palette: this.palette };
  }

  chooseColours(title: string, change: Omit<ColourChoice, 'palette'>): void {
    this.#range = { ...this.colourChoice(title), ...change, title };
  }

  reset(): void {
    this.probes = [];
    this.station = this.path = undefined;
    this.#range = {};
  }
}

export const resultsView = new ResultsView();
