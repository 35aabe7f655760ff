// Types each word into the page, and steps through it from its start.

seen.firstWord = one("#word").value;
seen.names = all("#diagram .state .near").map((text) => text.textContent);
seen.runs = texts.map((word) => {
  one("#word").value = word;
  one("#word").dispatchEvent(new Event("input"));
  one("#previous-end").click();
  const steps = [lit()];
  while (!one("#next-step").disabled) {
    one("#next-step").click();
    steps.push(lit());
  }
  return { verdict: one("#verdict").textContent, story: one("#story").textContent, steps };
});
