SwaggerUIBundle({
  url: "{{ schema_url|escapejs }}",
  dom_id: "#swagger-ui",
  deepLinking: false, // it puts a link inside each route's button, where screen readers cannot reach it
  syntaxHighlight: false, // its numbers have too little contrast
});
