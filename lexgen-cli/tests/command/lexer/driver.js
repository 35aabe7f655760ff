// Runs after the report's own script, and uses the page as a person would. The texts come in the
// element `texts`, and what the page showed goes out in the element `seen`.

const one = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];
const states = (selector) => [
  ...new Set(all(selector).map((element) => Number(element.dataset.state))),
];
const lit = () => ({ diagram: states("#diagram .current"), table: states("#table .current") });

function type(text) {
  one("#text").value = text;
  one("#text").dispatchEvent(new Event("input"));
  return all("#tokens span[data-kind], #tokens span.error").map(({ dataset }) => {
    return [dataset.kind ?? null, Number(dataset.start), Number(dataset.end)];
  });
}

/** What is lit at each step through the text. */
function stepThrough() {
  while (!one("#previous-token").disabled) one("#previous-token").click();
  const steps = [lit()];
  while (!one("#next-step").disabled) {
    one("#next-step").click();
    steps.push(lit());
  }
  return steps;
}

const texts = JSON.parse(one("#texts").textContent);
const seen = { tokens: texts.map(type), steps: stepThrough() };

seen.stages = [0, 1, 2].map((index) => {
  all("#stages button")[index].click();
  stepThrough();
  return states("#diagram .state").length;
});
seen.narrowed = all("#rules button")
  .slice(0, 20)
  .map((rule) => {
    rule.click();
    return states("#diagram .state").length;
  });
const view = () => one("#scene").style.transform;
const before = view();
one("#zoom-in").click();
seen.zooms = view() !== before;
seen.hasBadNumber = /NaN|undefined|Infinity/.test(one("#diagram").outerHTML);
seen.title = document.title;

const result = Object.assign(document.createElement("output"), { id: "seen" });
result.textContent = JSON.stringify(seen).replace(/[<>&]/g, "?");
document.body.append(result);
