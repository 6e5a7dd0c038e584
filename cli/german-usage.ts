import type { Command } from "commander";

/** Commander speaks English, and has no other way to be translated. */
const PHRASES: [RegExp, string][] = [
  [/^Usage:/, "Aufruf:"],
  [/^Options:/, "Optionen:"],
  [/^Commands:/, "Befehle:"],
  [/^Arguments:/, "Angaben:"],
  [/\[options\]/g, "[Optionen]"],
  [/\[command\]/g, "[Befehl]"],
  [/^error: /, ""],
  [/unknown option/, "Unbekannte Option"],
  [/unknown command/, "Unbekannter Befehl"],
  [/required option (.*) not specified/, "Die Option $1 fehlt"],
  [/missing required argument (.*)/, "Die Angabe $1 fehlt"],
  [/option (.*) argument missing/, "Der Option $1 fehlt ihr Wert"],
  [/too many arguments.*/, "Zu viele Angaben"],
  [/Did you mean(?: one of)?/, "Meinten Sie"],
];

function german(text: string): string {
  const translate = (line: string): string => PHRASES.reduce((done, [from, to]) => done.replace(from, to), line);
  return text.split("\n").map(translate).join("\n");
}

export function inGerman(program: Command): Command {
  return program
    .helpOption("-h, --help", "zeigt diese Hilfe")
    .helpCommand(false)
    .configureOutput({
      writeOut: (text) => process.stdout.write(german(text)),
      writeErr: (text) => process.stderr.write(german(text)),
    });
}
