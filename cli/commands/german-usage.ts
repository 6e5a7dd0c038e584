import { type Command, Help } from "commander";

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
  [/too many arguments.*?(: .*?)?\.?$/, "Zu viele Angaben$1"],
  [/display help for command/, "zeigt die Hilfe zu einem Befehl"],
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
    .configureHelp({
      // Before the columns are measured.
      subcommandTerm: (command) => german(new Help().subcommandTerm(command)),
    })
    .configureOutput({
      writeOut: (text) => process.stdout.write(german(text)),
      // Commander gives its suggestion a line of its own.
      outputError: (text, write) => write(text.replace("\n(", " (")),
      writeErr: (text) => process.stderr.write(german(text)),
    });
}
