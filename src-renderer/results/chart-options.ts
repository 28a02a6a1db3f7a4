import type { ChartDataset, ChartOptions } from 'chart.js';
import { formatNumber } from '../units/format.ts';
import type { Plot } from './plot.ts';

/** After Okabe and Ito (2008), for any colour vision. Once they run out, lines are dashed. */
const COLOURS = {
  light: ['#0072b2', '#d55e00', '#009e73', '#b8569a', '#d99000', '#3fa7dc', '#4b5563'],
  dark: ['#56b4e9', '#f5853f', '#2fcf9f', '#e08fc0', '#f0d442', '#8f9bff', '#c3cbd6'],
};
const DASHES = [[], [6, 3], [2, 3]];
const MOST_IN_LEGEND = 16;

export function datasetsOf({ curves }: Plot, dark: boolean): ChartDataset<'line'>[] {
  const colours = COLOURS[dark ? 'dark' : 'light'];
  return curves.map(({ name, points }, index) => ({
    label: name,
    data: points,
    borderColor: colours[index % colours.length],
    backgroundColor: colours[index % colours.length],
    borderDash: DASHES[Math.floor(index / colours.length) % DASHES.length],
    borderWidth: 2,
    pointRadius: points.length === 1 ? 3 : 0,
  }));
}

export function optionsOf({ x, y, curves }: Plot): ChartOptions<'line'> {
  const style = getComputedStyle(document.documentElement);
  const [text, rule] = ['--text-muted', '--border'].map((token) => style.getPropertyValue(token));
  const axis = (title: string) => ({
    type: 'linear' as const,
    title: { display: true, text: title, color: text, padding: 2 },
    grid: { color: rule, tickLength: 5 },
    border: { color: rule },
    ticks: {
      color: text,
      maxRotation: 0,
      includeBounds: false,
      callback: (value: string | number) => formatNumber(Number(value), 7),
    },
  });
  return {
    animation: false,
    parsing: false,
    maintainAspectRatio: false,
    interaction: { mode: 'nearest', axis: 'x', intersect: false },
    scales: {
      x: { ...axis(x.title), min: x.min, max: x.max },
      y: { ...axis(y.title), suggestedMin: y.suggestedMin, suggestedMax: y.suggestedMax },
    },
    plugins: {
      decimation: { enabled: true, algorithm: 'min-max' },
      legend: {
        display: curves.length <= MOST_IN_LEGEND,
        align: 'end',
        labels: { color: text, boxWidth: 14, boxHeight: 1, padding: 8 },
      },
      tooltip: {
        callbacks: {
          title: ([{ parsed }]) => `${x.title}: ${formatNumber(parsed.x ?? NaN, 5)}`,
          label: ({ dataset, parsed }) => ` ${dataset.label}: ${formatNumber(parsed.y ?? NaN)}`,
        },
      },
    },
  };
}
