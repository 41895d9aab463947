// Saves files from the page to the reader's disk.

export function saveFile(name, blob) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10000);
}

function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  return new Response(stream, { headers: { 'Content-Type': 'application/octet-stream' } }).blob();
}

// Connects each button to the file at the same place in the list.
export function offerDownloads(element, files) {
  element
    .querySelectorAll('button')
    .forEach((button, index) =>
      button.addEventListener('click', async () =>
        saveFile(files[index].name, await unpack(files[index].packed)),
      ),
    );
}
