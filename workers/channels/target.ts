/** Names that no public resolver knows (RFC 6761, 6762 and 8375), and those that routers commonly use. */
const INNER_NAME = /(^|\.)(localhost|local|localdomain|internal|intranet|lan|home|corp|arpa|invalid|onion|fritz\.box)$/;

/** Why alarms may not be sent to this address, or null if they may. It looks at the text alone. */
export function faultOfTarget(text: string): string | null {
  const url = URL.parse(text);
  if (!url) return "Das ist keine Internetadresse.";
  if (url.protocol !== "https:")
    return "Die Adresse muss mit https:// beginnen, denn ein Alarm enthält Namen und Anschriften.";
  if (url.username || url.password || url.hash)
    return "Die Adresse darf weder Benutzername, Passwort noch # enthalten.";
  // The parser has by now turned every other way of writing an IP address into one of these two.
  const host = url.hostname.replace(/\.+$/, "");
  if (host.startsWith("[") || /^[\d.]+$/.test(host)) return "Die Adresse braucht einen Namen statt einer IP-Adresse.";
  return !host.includes(".") || INNER_NAME.test(host) ? "Die Adresse muss aus dem Internet erreichbar sein." : null;
}
