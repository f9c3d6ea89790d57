export type { ConversionFlow, ConversionResult } from "./jobs.js";
export { planJobs } from "./plan-jobs.js";
export { cleanUpJob, processJob } from "./process-job.js";
