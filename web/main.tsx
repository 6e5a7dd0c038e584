import "@fontsource-variable/inter/wght.css";
import "./tokens.css";
import "./base.css";
import { render } from "preact";
import { App } from "./app.tsx";
import { enter } from "./centre/session.ts";
import { followTheme } from "./components/theme.ts";

followTheme();
void enter();
render(<App />, document.getElementById("app") ?? document.body);
