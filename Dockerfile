FROM node:24.21.0-bookworm-slim AS build
WORKDIR /src
COPY . .
RUN npm ci --include=dev
RUN npm run build
RUN node scripts/assemble-image.ts image
# Files keep the modes that they had in the checkout, and belong to root.
RUN chmod -R a+rX image

FROM node:24.21.0-bookworm-slim
ENV NODE_ENV=production
WORKDIR /app
COPY --from=build /src/image .
USER node
EXPOSE 4000
ENTRYPOINT ["node", "bin/reeve.js"]
CMD ["start"]
