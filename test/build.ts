export { build as setup } from "../cli/build.ts";
