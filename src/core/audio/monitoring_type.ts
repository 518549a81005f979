/** The source is heard in the mixes only. */
export const OBS_MONITORING_TYPE_NONE = 0;
/** The source is heard on the monitoring device only. */
export const OBS_MONITORING_TYPE_MONITOR_ONLY = 1;
/** The source is heard in the mixes and on the monitoring device. */
export const OBS_MONITORING_TYPE_MONITOR_AND_OUTPUT = 2;
