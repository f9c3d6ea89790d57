export type { ConversionFlow, ConversionResult } from "./jobs.js";
export { planJobs } from "./plan-jobs.js";
export { processJob } from "./process-job.js";
