import type { Component } from 'svelte';
import type { ScenarioDocument } from '../../shared/scenario/validate.ts';
import type { StudyKind, StudyResults } from '../../shared/studies/kinds.ts';
import AllowableLoadFindings from './allowable-load/AllowableLoadFindings.svelte';
import AllowableLoadSettings from './allowable-load/AllowableLoadSettings.svelte';
import CalibrationFindings from './calibration/CalibrationFindings.svelte';
import CalibrationSettings from './calibration/CalibrationSettings.svelte';
import SourceTracingFindings from './source-tracing/SourceTracingFindings.svelte';
import SourceTracingSettings from './source-tracing/SourceTracingSettings.svelte';
import SpillResponseFindings from './spill-response/SpillResponseFindings.svelte';
import SpillResponseSettings from './spill-response/SpillResponseSettings.svelte';
import UncertaintyFindings from './uncertainty/UncertaintyFindings.svelte';
import UncertaintySettings from './uncertainty/UncertaintySettings.svelte';

interface StudyView<K extends StudyKind> {
  question: string;
  Settings: Component;
  Findings: Component<{ result: StudyResults[K]; document: ScenarioDocument }>;
}

const VIEWS: { [K in StudyKind]: StudyView<K> } = {
  calibration: {
    question: 'Which coefficients fit the observations best?',
    Settings: CalibrationSettings,
    Findings: CalibrationFindings,
  },
  uncertainty: {
    question: 'How sure are the results, and what matters most?',
    Settings: UncertaintySettings,
    Findings: UncertaintyFindings,
  },
  allowableLoad: {
    question: 'How much may be discharged within the standards?',
    Settings: AllowableLoadSettings,
    Findings: AllowableLoadFindings,
  },
  spillResponse: {
    question: 'When must each intake close, and when may it open again?',
    Settings: SpillResponseSettings,
    Findings: SpillResponseFindings,
  },
  sourceTracing: {
    question: 'Where, when and how much was released?',
    Settings: SourceTracingSettings,
    Findings: SourceTracingFindings,
  },
};

export const viewOf = <K extends StudyKind>(kind: K): StudyView<K> => VIEWS[kind];
