/** Unpacks a live file's data and its script, and runs the script, whose hash the file's policy allows. */

/** @param {string} id Its element holds deflated text in base64. */
async function unpacked(id) {
  const text = atob(document.getElementById(id)?.textContent ?? "");
  const unpacker = new DecompressionStream("deflate");
  const bytes = new Uint8Array(text.length);
  const writer = unpacker.writable.getWriter();
  for (let place = 0; place < text.length; place++) bytes[place] = text.charCodeAt(place);
  writer.write(bytes);
  writer.close();
  return new Response(unpacker.readable).text();
}

Promise.all(["packed-data", "packed-script"].map(unpacked)).then(([data, script]) =>
  document.body.append(
    Object.assign(document.createElement("script"), { type: "application/json", id: "data", textContent: data }),
    Object.assign(document.createElement("script"), { type: "module", textContent: script }),
  ),
);
