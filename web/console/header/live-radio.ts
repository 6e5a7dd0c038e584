import { computed } from "@preact/signals";
import { airways } from "../../centre/airways.ts";
import { agents } from "../../centre/records.ts";
import { radioFaults } from "./radio-state.ts";

export const currentFaults = computed(() => radioFaults(agents.value, airways.value));

/** With no agent, its devices count as down or as never set up, so that is a fault too. */
export const isRadioWhole = computed(() => currentFaults.value.length === 0);
