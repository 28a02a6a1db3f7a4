export interface UncertaintyResult {
  warnings: string[];
}
