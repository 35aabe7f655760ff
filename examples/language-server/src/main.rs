//! A language server for the tiny language, over standard input and output. It gives semantic tokens
//! and lexical diagnostics, and takes incremental changes.

mod document;
mod token;

use std::collections::HashMap;
use std::error::Error;

use document::Document;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

/// By URI.
type Documents = HashMap<String, Document>;

fn main() -> Result<(), Box<dyn Error>> {
    let (connection, threads) = Connection::stdio();
    let legend = json!({ "tokenTypes": token::LEGEND, "tokenModifiers": [] });
    connection.initialize(json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": 2 },
        "semanticTokensProvider": { "legend": legend, "full": true, "range": true },
    }))?;
    let mut documents = Documents::new();
    for message in &connection.receiver {
        let reply = match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => break,
            Message::Request(request) => Some(answer(&documents, request).into()),
            Message::Notification(Notification { method, params }) => {
                let complaint = |cause| {
                    let params = json!({ "type": 1, "message": format!("{method}: {cause}") });
                    Some(Notification::new("window/logMessage".to_owned(), params))
                };
                follow(&mut documents, &method, &params).unwrap_or_else(complaint).map(Into::into)
            }
            Message::Response(_) => None,
        };
        if let Some(reply) = reply {
            connection.sender.send(reply)?;
        }
    }
    drop(connection);
    Ok(threads.join()?)
}

fn uri(params: &Value) -> &str {
    params["textDocument"]["uri"].as_str().unwrap_or_default()
}

const NOT_OPEN: &str = "the document is not open";

fn answer(documents: &Documents, Request { id, method, params }: Request) -> Response {
    let Some("full" | "range") = method.strip_prefix("textDocument/semanticTokens/") else {
        return Response::new_err(id, ErrorCode::MethodNotFound as i32, format!("no {method}"));
    };
    let document = documents.get(uri(&params)).ok_or(NOT_OPEN);
    match document.and_then(|document| document.semantic_tokens(&params["range"])) {
        Ok(data) => Response::new_ok(id, json!({ "data": data })),
        Err(cause) => Response::new_err(id, ErrorCode::InvalidParams as i32, cause.to_owned()),
    }
}

/// Follows what the editor has done to a document, and gives its new diagnostics.
fn follow(
    documents: &mut Documents,
    method: &str,
    params: &Value,
) -> Result<Option<Notification>, &'static str> {
    let (uri, opened) = (uri(params), &params["textDocument"]);
    match method {
        "textDocument/didOpen" => {
            let text = opened["text"].as_str().ok_or("the document has no text")?;
            documents.insert(uri.to_owned(), Document::new(text));
        }
        "textDocument/didChange" => {
            let document = documents.get_mut(uri).ok_or(NOT_OPEN)?;
            let changes = params["contentChanges"].as_array().ok_or("there are no changes")?;
            changes.iter().try_for_each(|change| document.change(change))?;
        }
        "textDocument/didClose" => drop(documents.remove(uri)),
        _ => return Ok(None),
    }
    let diagnostics = documents.get(uri).map(Document::diagnostics).unwrap_or_default();
    let params = json!({ "uri": uri, "diagnostics": diagnostics });
    Ok(Some(Notification::new("textDocument/publishDiagnostics".to_owned(), params)))
}
