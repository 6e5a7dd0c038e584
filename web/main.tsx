import "@fontsource-variable/inter/wght.css";
import "./tokens.css";
import "./base.css";
import { render } from "preact";
import { centrePage } from "./account/addresses.ts";
import { App } from "./app.tsx";
import { enter } from "./centre/session.ts";
import { followTheme } from "./components/theme.ts";

followTheme();
const page = centrePage();
if (page) void enter({ mayOpenConsole: page === "work" });
render(<App />, document.getElementById("app") ?? document.body);
