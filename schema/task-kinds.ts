/** Most urgent first: the task list sorts by this order. */
export const TASK_KINDS = [
  "emergency",
  "alarm-failed",
  "radio-down",
  "not-alarmed",
  "urgent-speech-request",
  "unconfirmed-alarm",
  "unit-withdrew",
  "speech-request",
  "measure",
  "status-unclear",
] as const;
