const HEADER =
  "nba;oid;qua;landschl;land;regbezschl;regbez;kreisschl;kreis;gmdschl;gmd;ottschl;ott;strschl;str;hnr;adz;zone;ostwert;nordwert;postplz;postonm;postonmzus;postott";

/** A file of Hauskoordinaten. Each house is [municipality, Ortsteil, street, number, east, north]. */
export function houseFile(houses) {
  const lines = houses.map(
    ([town, part, street, number, east, north], at) =>
      `N;DEBY${String(at).padStart(12, "0")};A;09;Bayern;3;Oberpfalz;72;Cham;116;${town};0001;${part};00001;${street};${number};;32;${east};${north};93413;${town};;`,
  );
  return `${[HEADER, ...lines].join("\r\n")}\r\n`;
}
