import { objectsIn, type Loose } from '../../../shared/scenario/names.ts';
import type { RiverPlace, RiverScenario } from '../../../shared/scenario/river-schema.ts';
import type { Place } from '../../../shared/standards/compliance.ts';
import type { Spot } from '../../../shared/studies/water-body.ts';

/** As a fraction of its reach's cells. */
const SHORT_CELL = 0.002;

/** A cell's mean is below the value at the outfall itself, the more so the longer the cell. So a second run reads it. */
export class Outfalls {
  readonly #river: RiverScenario;
  readonly #places: RiverPlace[];

  constructor(river: RiverScenario, spots: Spot[]) {
    this.#river = river;
    this.#places = spots.filter((spot) => 'reach' in spot);
  }

  /** The scenario with a station at each outfall, and no others. */
  watched(document: Loose): Loose {
    const stations = this.#places.map((place, index) => ({ id: String(index), ...place }));
    const withdrawals = [...objectsIn(document.withdrawals), ...this.#cuts(document.steady === 'only')];
    return { ...document, stations, observations: [], withdrawals };
  }

  placeOf(station: Place | null): RiverPlace | null {
    return station && 'station' in station ? this.#places[Number(station.station)] : null;
  }

  /** A withdrawal of nothing cuts off a short cell. Through time, dispersion would make a station there read high. */
  #cuts(isSteady: boolean): Loose[] {
    const { reaches, withdrawals } = this.#river;
    let name = 'Outfall';
    while (withdrawals.some(({ id }) => id.startsWith(name))) name += "'";
    return this.#places.flatMap(({ reach, at }, index) => {
      const { length, cellSize, dispersion } = reaches.find(({ id }) => id === reach)!;
      const cut = { id: name + index, reach, at: Math.min(length, at + SHORT_CELL * cellSize), flow: 0 };
      return isSteady || dispersion === 0 ? cut : [];
    });
  }
}
