import type { LucideIcon } from '@lucide/svelte';
import ArrowDownToLine from '@lucide/svelte/icons/arrow-down-to-line';
import ArrowUpFromLine from '@lucide/svelte/icons/arrow-up-from-line';
import Atom from '@lucide/svelte/icons/atom';
import Clock from '@lucide/svelte/icons/clock';
import Droplet from '@lucide/svelte/icons/droplet';
import Factory from '@lucide/svelte/icons/factory';
import FileText from '@lucide/svelte/icons/file-text';
import FlaskConical from '@lucide/svelte/icons/flask-conical';
import Globe from '@lucide/svelte/icons/globe';
import Grid from '@lucide/svelte/icons/grid-3x3';
import Link from '@lucide/svelte/icons/link';
import MapPin from '@lucide/svelte/icons/map-pin';
import Scale from '@lucide/svelte/icons/scale';
import Settings from '@lucide/svelte/icons/settings-2';
import Spline from '@lucide/svelte/icons/spline';
import TestTube from '@lucide/svelte/icons/test-tube';
import Thermometer from '@lucide/svelte/icons/thermometer';
import Waves from '@lucide/svelte/icons/waves';
import Waypoints from '@lucide/svelte/icons/waypoints';
import type { Path } from '../../shared/scenario/path.ts';

const ICONS = new Map<unknown, LucideIcon>(
  Object.entries({
    time: Clock,
    environment: Thermometer,
    grid: Grid,
    flow: Waves,
    parts: Waves,
    links: Link,
    nodes: Waypoints,
    reaches: Spline,
    constituents: FlaskConical,
    processes: Atom,
    inflows: ArrowDownToLine,
    outflows: ArrowUpFromLine,
    withdrawals: ArrowUpFromLine,
    releases: Droplet,
    loads: Factory,
    areaLoads: Factory,
    stations: MapPin,
    observations: TestTube,
    standards: Scale,
    coordinates: Globe,
  }),
);

export const iconOf = (path: Path): LucideIcon =>
  path.length === 0 ? FileText : (ICONS.get(path.findLast((key) => typeof key === 'string')) ?? Settings);
