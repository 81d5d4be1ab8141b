// Deep linking would put a link inside each route's button, where screen readers cannot reach it.
SwaggerUIBundle({ url: "{{ schema_url|escapejs }}", dom_id: "#swagger-ui", deepLinking: false });
