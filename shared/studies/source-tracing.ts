export interface SourceTracingResult {
  warnings: string[];
}
