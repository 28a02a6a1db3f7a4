export interface SpillResponseResult {
  warnings: string[];
}
