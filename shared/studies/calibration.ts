export interface CalibrationResult {
  warnings: string[];
}
