export interface AllowableLoadResult {
  warnings: string[];
}
