import type { CommonScenario } from '../../shared/scenario/common-schema.ts';
import type { Kinetics, Water } from './water.ts';

/** First-order decay, dC/dt = −k θ^(T−20) C, integrated exactly. */
export function createKinetics(scenario: CommonScenario, water: Water): Kinetics {
  const rates = scenario.constituents.map(({ id }) =>
    scenario.processes
      .filter(({ constituent }) => constituent === id)
      .reduce((sum, { rate, theta }) => sum + rate * theta ** (scenario.environment.temperature - 20), 0),
  );
  return {
    react(_time, duration, reacted) {
      rates.forEach((rate, constituent) => {
        if (rate === 0) return;
        const values = water.concentrations[constituent];
        const [kept, lost] = [Math.exp(-rate * duration), -Math.expm1(-rate * duration)];
        let mass = 0;
        for (let cell = 0; cell < values.length; cell++) {
          mass += values[cell] * water.volume[cell];
          values[cell] *= kept;
        }
        reacted[constituent] += lost * mass;
      });
    },
    splittingRate: () => Math.max(...rates),
    linearise(constituent, _time, production, loss) {
      production.fill(0);
      loss.fill(rates[constituent]);
    },
    equilibrate() {},
  };
}
