const DEMO_KEY = "demo";
export const GUIDE = "guide";

/** Only the start page asks the service, so that no other page of a deployment spends a request on it. */
export function isDemo(): boolean {
  return localStorage.getItem(DEMO_KEY) !== null;
}

export function noteDemo(exists: boolean): void {
  if (exists) localStorage.setItem(DEMO_KEY, "yes");
  else localStorage.removeItem(DEMO_KEY);
}

export function wantsGuide(centre: string): boolean {
  return isDemo() && sessionStorage.getItem(`${centre}/${GUIDE}`) !== null;
}

export function askForGuide(centre: string, isWanted: boolean): void {
  if (isWanted) sessionStorage.setItem(`${centre}/${GUIDE}`, "{}");
  else sessionStorage.removeItem(`${centre}/${GUIDE}`);
}
